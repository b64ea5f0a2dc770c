# Naming traditions abroad. Model-labelled, and coarse: one list stands for several countries.
# `faker` names the locale of Faker that serves; the other lists are ours, for countries whose
# locale is missing, is not in Latin script, or is mostly rare names.
# `feminine` turns the end of a surname into a woman's; with `wife_takes_surname` a married woman
# bears her husband's. A country listed nowhere takes the tradition marked `default`.

# Weights of the countries whose names are lent to someone of unknown country.
unknown_country:
  UE: {RO: 76, PL: 6, BG: 4, DE: 3, FR: 3, ES: 3}
  EXTRA_UE: {AL: 42, MA: 41, CN: 31, UA: 27, BD: 19, IN: 17, EG: 16, PK: 16, PH: 16, NG: 13, SN: 12,
    LK: 11, TN: 11, PE: 11, MD: 10}
  italian_citizen: {AL: 26, MA: 24, RO: 10, BR: 7, AR: 6, IN: 5, MD: 5, PE: 4, TN: 4, PK: 4, SN: 3}

traditions:
  - countries: RO MD
    wife_takes_surname: true
    M: Ion, Vasile, Gheorghe, Andrei, Alexandru, Mihai, Constantin, Florin, Adrian, Marian, Ionuț, Daniel, Nicolae, Cristian, Sergiu
    F: Maria, Elena, Ana, Mihaela, Ioana, Andreea, Daniela, Cristina, Alina, Mariana, Nicoleta, Liliana, Gabriela, Florentina, Irina
    surnames: Popa, Popescu, Rusu, Munteanu, Radu, Ciobanu, Stan, Dumitru, Stoica, Rotaru, Lungu, Moldovan, Ungureanu, Matei, Cojocaru, Ionescu, Lupu, Șerban
  - countries: AL XK
    wife_takes_surname: true
    M: Arben, Ilir, Altin, Gentian, Besnik, Dritan, Artan, Erion, Klodian, Agim, Endri, Fatmir
    F: Mimoza, Elona, Lindita, Albana, Valbona, Mirela, Drita, Anila, Majlinda, Blerta, Eriona, Teuta
    surnames: Hoxha, Shehu, Kola, Gjoka, Marku, Hysa, Dervishi, Leka, Çela, Kurti, Prifti, Gashi, Krasniqi, Doda
  - countries: TN LY
    M: Mohamed, Ali, Hichem, Sami, Nabil, Walid, Lotfi, Bilel, Mehdi, Anis
    F: Fatma, Amel, Leila, Sonia, Ines, Olfa, Mariem, Hela, Rim, Asma
    surnames: Trabelsi, Gharbi, Hammami, Jlassi, Ayari, Dridi, Mejri, Ben Salah, Riahi, Jebali
  - countries: MA MR
    M: Mohamed, Youssef, Ahmed, Said, Rachid, Mustapha, Hassan, Khalid, Omar, Hamza, Karim, Amine, Hicham, Ayoub
    F: Fatima, Khadija, Amina, Naima, Samira, Malika, Aicha, Zahra, Hanane, Imane, Salma, Meryem, Latifa, Nadia
    surnames: El Amrani, Alaoui, Bennani, El Idrissi, Mansouri, Tahiri, Saidi, Amrani, Hamdi, Naciri, Haddad, Ziani, Bouzid, Cherkaoui
  - countries: EG SD SY JO LB IQ PS SA YE AE KW QA OM BH SO DJ TD KM
    M: Mohamed, Ahmed, Mahmoud, Mostafa, Ali, Ibrahim, Khaled, Omar, Tarek, Hossam, Yasser, Samir
    F: Fatma, Mariam, Aya, Nour, Heba, Amal, Mona, Eman, Rania, Yasmin, Dina, Hala
    surnames: Hassan, Ibrahim, Ali, Mansour, Saleh, Soliman, Khalil, Youssef, Abdalla, Salem, Ismail, Osman
  - countries: CN TW SG
    M: Wei, Jun, Lei, Yong, Jian, Hao, Ming, Tao, Qiang, Jianhua, Zhiwei, Bin
    F: Li, Fang, Jing, Yan, Xiuying, Mei, Ling, Hui, Xiaoyan, Na, Ying, Lihua
    surnames: Hu, Chen, Wang, Zhang, Lin, Zhou, Wu, Liu, Huang, Zheng, Xu, Yang, Ye, Zhao
  - countries: UA
    wife_takes_surname: true
    M: Oleksandr, Andriy, Serhiy, Volodymyr, Ivan, Mykola, Vasyl, Dmytro, Yuriy, Taras
    F: Olena, Nataliya, Oksana, Halyna, Mariya, Tetyana, Iryna, Svitlana, Lyudmyla, Olha, Nadiya, Hanna
    surnames: Melnyk, Kovalenko, Bondarenko, Shevchuk, Boyko, Tkachenko, Kravchenko, Kovalchuk, Oliynyk, Savchuk, Moroz, Lysenko
  - countries: RU BY
    wife_takes_surname: true
    feminine: &slavic {ov: ova, ev: eva, in: ina, ski: ska, cki: cka, sky: skaya}
    M: Aleksandr, Sergey, Dmitry, Andrey, Aleksey, Mikhail, Ivan, Nikolay, Pavel, Maksim
    F: Elena, Olga, Natalia, Anna, Tatiana, Irina, Ekaterina, Svetlana, Marina, Yulia
    surnames: Ivanov, Smirnov, Kuznetsov, Popov, Sokolov, Lebedev, Kozlov, Novikov, Morozov, Volkov
  - countries: BG MK
    wife_takes_surname: true
    feminine: *slavic
    M: Georgi, Ivan, Dimitar, Nikolay, Petar, Stefan, Todor, Goran, Aleksandar, Hristo
    F: Maria, Ivanka, Elena, Yordanka, Daniela, Desislava, Violeta, Biljana, Gergana, Snezhana
    surnames: Ivanov, Georgiev, Dimitrov, Petrov, Nikolov, Stoyanov, Todorov, Iliev, Angelov, Atanasov
  - countries: PL
    wife_takes_surname: true
    feminine: {ski: ska, cki: cka, dzki: dzka}
    M: Piotr, Krzysztof, Tomasz, Andrzej, Paweł, Marcin, Jan, Michał, Jakub, Marek
    F: Anna, Katarzyna, Małgorzata, Agnieszka, Barbara, Ewa, Magdalena, Joanna, Elżbieta, Monika
    surnames: Nowak, Kowalski, Wiśniewski, Wójcik, Kowalczyk, Kamiński, Lewandowski, Zieliński, Woźniak, Mazur
  - countries: CZ SK
    feminine: {ý: á, a: ová, k: ková, ř: řová, h: hová, č: čová}
    M: Jan, Petr, Martin, Tomáš, Pavel, Michal, Josef, Lukáš
    F: Jana, Eva, Hana, Anna, Lenka, Zuzana, Lucie, Martina
    surnames: Novák, Svoboda, Novotný, Dvořák, Černý, Procházka, Horváth, Kováč
  - countries: LT
    feminine: {as: aitė, ius: iūtė, kus: kutė}
    M: Tomas, Mantas, Darius, Andrius, Jonas, Mindaugas
    F: Rasa, Lina, Daiva, Ieva, Jolanta, Eglė
    surnames: Kazlauskas, Jankauskas, Petrauskas, Stankevičius, Butkus, Urbonas
  - countries: LV
    feminine: {ņš: ņa, is: e, s: a}
    M: Jānis, Andris, Edgars, Māris, Mārtiņš, Kristaps
    F: Anna, Kristīne, Inese, Ilze, Līga, Dace
    surnames: Bērziņš, Kalniņš, Ozols, Liepiņš, Balodis, Krūmiņš
  - countries: GR CY
    feminine: {os: ou, is: i, as: a}
    M: Georgios, Dimitrios, Konstantinos, Ioannis, Nikolaos, Christos
    F: Maria, Eleni, Aikaterini, Vasiliki, Sofia, Dimitra
    surnames: Papadopoulos, Pappas, Nikolaidis, Georgiou, Vlachos, Makris, Oikonomou
  - countries: GE
    M: Giorgi, Davit, Levan, Irakli, Zurab, Nika
    F: Nino, Tamar, Mariam, Maia, Nana, Ketevan, Manana, Natia
    surnames: Beridze, Kapanadze, Gelashvili, Maisuradze, Giorgadze, Lomidze, Tsiklauri
  - countries: AM
    M: Armen, Aram, Tigran, Artur, Davit, Hayk
    F: Anahit, Ani, Gayane, Lusine, Mariam, Narine
    surnames: Grigoryan, Sargsyan, Harutyunyan, Hakobyan, Petrosyan, Vardanyan
  - countries: KZ UZ KG TJ TM AZ
    feminine: *slavic
    M: Rustam, Timur, Azamat, Murat, Ruslan, Bakhtiyor
    F: Aigul, Gulnara, Madina, Dilnoza, Zarina, Leyla
    surnames: Karimov, Aliyev, Akhmetov, Ismailov, Yusupov, Rakhimov
  - countries: TR
    wife_takes_surname: true
    M: Mehmet, Mustafa, Ahmet, Ali, Hüseyin, Murat, Emre, Yusuf
    F: Fatma, Ayşe, Emine, Zeynep, Elif, Hatice, Merve, Özlem
    surnames: Yılmaz, Kaya, Demir, Şahin, Çelik, Yıldız, Aydın, Öztürk
  - countries: IR AF
    M: Ali, Reza, Mohammad, Amir, Hossein, Mehdi, Hamid, Farid
    F: Maryam, Zahra, Fatemeh, Sara, Leila, Shirin, Nasrin, Parisa
    surnames: Ahmadi, Mohammadi, Hosseini, Karimi, Rahimi, Moradi, Rezaei, Jafari
  - countries: BD
    M: Mohammad, Abdul, Rafiqul, Kamal, Rubel, Sohel, Jahangir, Mamun, Tanvir, Arif
    F: Fatema, Nasrin, Sharmin, Taslima, Rokeya, Ayesha, Sumaiya, Farzana, Nusrat, Shirin
    surnames: Hossain, Islam, Rahman, Ahmed, Uddin, Khan, Alam, Sarkar, Chowdhury, Haque
  - countries: PK MV
    M: Muhammad, Ali, Usman, Imran, Bilal, Asif, Shahid, Hamza, Tariq, Waqas
    F: Ayesha, Fatima, Sana, Maryam, Saima, Zainab, Nadia, Rabia, Amna, Shazia
    surnames: Khan, Hussain, Iqbal, Ahmad, Malik, Butt, Shah, Mahmood, Akhtar, Raza
  - countries: IN MU FJ
    feminine: {Singh: Kaur}
    M: Gurpreet, Harjit, Rajesh, Amit, Sukhwinder, Manjit, Sanjay, Rahul, Vijay, Balwinder
    F: Manpreet, Sunita, Priya, Amandeep, Anita, Jaspreet, Pooja, Rajni, Simran, Neha
    surnames: Singh, Kumar, Sharma, Gill, Patel, Sandhu, Verma, Lal, Saini, Gupta
  - countries: NP BT
    M: Ram, Krishna, Bishnu, Suresh, Dipak, Prakash
    F: Sita, Laxmi, Gita, Sunita, Anjali, Sarita
    surnames: Shrestha, Gurung, Tamang, Thapa, Adhikari, Rai
  - countries: LK
    M: Nuwan, Chaminda, Pradeep, Sunil, Roshan, Kasun, Nimal, Dinesh
    F: Dilani, Nirmala, Chamari, Sandya, Nadeesha, Kumari, Malini, Ishara
    surnames: Fernando, Perera, Silva, Warnakulasuriya, Bandara, Jayasinghe, Peiris, Dissanayake
  - countries: PH
    wife_takes_surname: true
    M: Jose, Mark, Rolando, Romeo, Joel, Jayson, Reynaldo, Christian, Danilo, Arnel
    F: Maricel, Mary Grace, Rowena, Jocelyn, Marites, Teresita, Luzviminda, Angelica, Gloria, Analyn
    surnames: Santos, Reyes, Dela Cruz, Bautista, Garcia, Mendoza, Ramos, Villanueva, Castillo, Magsino
  - countries: TH LA KH MM
    M: Somchai, Anan, Prasert, Niran, Kittisak, Surachai
    F: Malee, Siriporn, Kanya, Ratana, Pranee, Sunisa
    surnames: Saetang, Srisuk, Boonmee, Wongsa, Chaiyasit, Thongdee
  - countries: JP
    M: Hiroshi, Takashi, Kenji, Daiki, Yuto, Makoto
    F: Yoko, Keiko, Yuki, Naomi, Sakura, Ayumi
    surnames: Sato, Suzuki, Takahashi, Tanaka, Watanabe, Ito
  - countries: KR KP
    M: Min-jun, Ji-hoon, Sung-ho, Dong-hyun, Young-soo, Hyun-woo
    F: Ji-young, Seo-yeon, Eun-ju, Min-ji, Hye-jin, Soo-jin
    surnames: Kim, Lee, Park, Choi, Jung, Kang
  - countries: MN
    M: Batbayar, Ganbold, Bold, Temuulen, Baatar
    F: Oyuna, Bolormaa, Sarnai, Enkhtuya, Naran
    surnames: Dorj, Batsukh, Ganbaatar, Sukhbaatar, Purev
  - countries: IL
    M: David, Yosef, Daniel, Ariel, Noam, Eitan
    F: Tamar, Noa, Yael, Sarah, Michal, Shira
    surnames: Cohen, Levi, Mizrahi, Peretz, Biton, Friedman
  - countries: SN GM ML GN GW CI BF NE SL
    M: Mamadou, Moussa, Ibrahima, Cheikh, Abdoulaye, Ousmane, Modou, Amadou, Lamine, Aliou
    F: Fatou, Aminata, Awa, Mariama, Khady, Aissatou, Ndeye, Bintou, Astou, Coumba
    surnames: Diop, Ndiaye, Fall, Diallo, Gueye, Sow, Traoré, Camara, Cissé, Mbaye, Touré, Seck
  - countries: CM CG CD GA CF BJ TG BI RW MG
    M: Jean, Emmanuel, Patrick, Serge, Christian, Alain, Joseph, Hervé
    F: Marie, Christelle, Sandrine, Chantal, Grâce, Nadège, Estelle, Pauline
    surnames: Mbarga, Kamga, Ngono, Fotso, Ilunga, Tchoumi, Mukendi, Essomba
  - countries: ET ER
    M: Tesfay, Dawit, Yonas, Samuel, Berhane, Abel
    F: Selam, Almaz, Tigist, Meron, Senait, Hanna
    surnames: Tesfaye, Haile, Bekele, Tekle, Gebremariam, Kidane
  - {countries: NG LR, faker: en_NG}
  - countries: GH
    M: Kwame, Kofi, Emmanuel, Samuel, Kwabena, Isaac, Yaw, Prince
    F: Akosua, Abena, Comfort, Mercy, Ama, Gifty, Grace, Adwoa
    surnames: Mensah, Owusu, Osei, Boateng, Asante, Appiah, Yeboah, Agyemang
  - {countries: KE UG TZ SS MW ZM ZW BW NA LS SZ, faker: en_KE}
  - {countries: DZ, faker: fr_DZ}
  - {countries: FR MC LU HT SC, faker: fr_FR}
  - {countries: BE, faker: fr_BE}
  - {countries: DE AT CH LI, faker: de_AT}
  - {countries: NL SR, faker: nl_BE}
  - {countries: ES AD GQ, faker: es_ES}
  - {countries: PE EC CO BO VE CU DO SV HN GT NI CR PA MX PY, faker: es_CO}
  - {countries: AR UY CL, faker: es_CL}
  - {countries: PT BR CV AO MZ ST TL, faker: pt_PT}
  - {countries: HR RS BA ME, faker: hr_HR}
  - {countries: SI, faker: sl_SI}
  - {countries: HU, faker: hu_HU}
  - {countries: SE, faker: sv_SE}
  - {countries: DK, faker: da_DK}
  - {countries: NO IS, faker: no_NO}
  - {countries: FI, faker: fi_FI}
  - {countries: EE, faker: et_EE}
  - {countries: ID MY BN, faker: id_ID}
  - {countries: VN, faker: vi_VN}
  - {countries: US CA AU, faker: en_US}
  - {countries: GB IE MT NZ ZA, faker: en_GB, default: true}
