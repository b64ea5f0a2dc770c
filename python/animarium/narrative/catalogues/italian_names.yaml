# Model-labelled: written by a language model from general knowledge, not counted in any register.
# Each list runs from the commonest name down.

# By first year of birth.
given:
  1900:
    M: Giuseppe, Giovanni, Antonio, Mario, Luigi, Francesco, Angelo, Vincenzo, Pietro, Salvatore,
      Carlo, Franco, Domenico, Bruno, Giorgio, Aldo, Sergio, Luciano, Renato, Vittorio, Giancarlo,
      Gino, Enrico, Guido, Ugo, Alfredo, Umberto, Dino, Ernesto, Armando
    F: Maria, Anna, Giuseppina, Rosa, Angela, Giovanna, Teresa, Lucia, Carmela, Caterina, Anna Maria,
      Franca, Luigia, Antonietta, Carla, Rita, Margherita, Bruna, Lina, Ida, Luciana, Adriana,
      Giuliana, Lidia, Pierina, Mirella, Silvana, Elsa, Ada, Iolanda
  1950:
    M: Giuseppe, Antonio, Roberto, Giovanni, Paolo, Maurizio, Claudio, Francesco, Massimo, Luigi,
      Mauro, Mario, Stefano, Salvatore, Sergio, Franco, Vincenzo, Marco, Giorgio, Carlo, Alberto,
      Angelo, Enrico, Walter, Fabrizio, Michele, Gianni, Sandro, Fausto, Tiziano
    F: Maria, Anna, Patrizia, Daniela, Paola, Antonella, Laura, Angela, Loredana, Rita, Giovanna,
      Gabriella, Carla, Maria Grazia, Lucia, Donatella, Marina, Rosanna, Nadia, Tiziana, Cinzia,
      Ornella, Graziella, Claudia, Luisa, Rosa, Emanuela, Ivana, Marisa, Silvana
  1968:
    M: Marco, Andrea, Alessandro, Luca, Stefano, Francesco, Giuseppe, Fabio, Massimo, Roberto,
      Davide, Paolo, Antonio, Massimiliano, Daniele, Gianluca, Simone, Michele, Matteo, Alberto,
      Nicola, Cristian, Giovanni, Fabrizio, Emanuele, Diego, Enrico, Ivan, Mirko, Claudio
    F: Francesca, Barbara, Silvia, Laura, Elena, Simona, Monica, Cristina, Stefania, Paola, Roberta,
      Alessandra, Sabrina, Daniela, Sara, Chiara, Elisa, Manuela, Michela, Claudia, Federica, Anna,
      Maria, Sonia, Elisabetta, Raffaella, Valeria, Katia, Lucia, Marta
  1985:
    M: Andrea, Marco, Francesco, Luca, Matteo, Alessandro, Davide, Simone, Federico, Lorenzo, Mattia,
      Stefano, Giuseppe, Riccardo, Daniele, Michele, Alessio, Antonio, Gabriele, Nicola, Giacomo,
      Filippo, Fabio, Giovanni, Alberto, Emanuele, Jacopo, Manuel, Dario, Edoardo
    F: Giulia, Francesca, Sara, Martina, Chiara, Valentina, Federica, Alessia, Silvia, Elisa, Ilaria,
      Eleonora, Giorgia, Elena, Laura, Alice, Anna, Marta, Serena, Veronica, Arianna, Claudia,
      Jessica, Roberta, Irene, Beatrice, Camilla, Erika, Michela, Noemi
  2005:
    M: Francesco, Leonardo, Alessandro, Lorenzo, Mattia, Andrea, Gabriele, Tommaso, Riccardo, Matteo,
      Edoardo, Davide, Federico, Giuseppe, Diego, Antonio, Pietro, Filippo, Samuele, Giovanni,
      Christian, Nicolò, Luca, Marco, Giulio, Michele, Elia, Emanuele, Enea, Giacomo
    F: Sofia, Giulia, Aurora, Alice, Giorgia, Martina, Emma, Ginevra, Greta, Sara, Chiara, Beatrice,
      Anna, Vittoria, Matilde, Ludovica, Gaia, Noemi, Nicole, Camilla, Alessia, Rebecca, Bianca,
      Arianna, Viola, Elena, Francesca, Adele, Asia, Margherita

# Met all over the country.
surnames: Rossi, Ferrari, Russo, Bianchi, Romano, Gallo, Costa, Fontana, Conti, Ricci, Bruno, De Luca,
  Moretti, Marino, Greco, Barbieri, Lombardi, Giordano, Rinaldi, Mancini, Longo, Leone, Martinelli,
  Marchetti, Martini, Galli, Gatti, Mariani, Ferrara, Santoro, Marini, Bianco, Conte, Serra, Farina,
  Gentile, Caruso, Morelli, Ferri, Testa, Pellegrini, Grassi, Rossetti, D'Angelo, Bernardi, Mazza,
  Rizzi, Silvestri, Vitale, Franco, Parisi, Valentini, Castelli, Bellini, Monti, Fiore, Guerra,
  De Angelis, Palumbo, Benedetti, Orlando, Leoni, Valente, Basile, Neri, Grandi, Riva, Donati,
  Piazza, Ruggeri, Sartori, Carbone, Battaglia, Negri, Vitali, Caputo, Poli, Bassi, Mantovani,
  Pagano, Rota, Guidi, Palmieri, Fabbri, Sala, Villa, Albanese, Antonelli, Barone, Belli, Berti,
  Bianchini, Bruni, Calabrese, Cavalli, Colombo, Corsi, Costantini, De Rosa, De Simone, Esposito,
  Fiorini, Franchi, Fusco, Gabrielli, Giuliani, Landi, Lazzari, Leonardi, Lombardo, Magnani, Marchi,
  Mari, Merli, Messina, Milani, Moro, Nardi, Olivieri, Orsini, Pace, Pagani, Pastore, Pellegrino,
  Pesce, Pini, Proietti, Rizzo, Romeo, Rosati, Santi, Santini, Serafini, Simoni, Sorrentino, Tosi,
  Valenti, Vecchi, Venturi, Viola, Volpe, Zanetti

# By ISTAT's region codes.
regional_surnames:
  "01": Ferrero, Ferraris, Bosco, Rosso, Cerutti, Giraudo, Barbero, Negro, Dutto, Viale, Olivero, Grosso
  "02": Favre, Bionaz, Cerise, Perron, Rosset, Vuillermoz, Blanc, Bonin, Diémoz, Vallet, Fazari, Mammoliti
  "03": Colombo, Brambilla, Cattaneo, Fumagalli, Locatelli, Sala, Villa, Pozzi, Beretta, Bonomi, Motta, Carminati
  "04": Pedrotti, Tomasi, Degasperi, Moser, Pichler, Hofer, Mair, Gruber, Bertoldi, Zeni, Bortolotti, Giovannini
  "05": Trevisan, Vianello, Boscolo, Sartori, Carraro, Pavan, Zanella, Furlan, Schiavon, Basso, Baldan, Scarpa
  "06": Furlan, Visintin, Mauro, Fabbro, Degano, Santarossa, Zuliani, Fabris, Basso, Martin, Trevisan, Moro
  "07": Parodi, Canepa, Repetto, Traverso, Bruzzone, Pastorino, Calcagno, Oliveri, Sanguineti, Torre, Ferrando, Ottonello
  "08": Montanari, Fabbri, Casadei, Venturi, Barbieri, Benassi, Gamberini, Righi, Bertolini, Mazzoni, Malagoli, Tassinari
  "09": Innocenti, Gori, Bini, Baldi, Pucci, Cecchi, Bartolini, Pieri, Mori, Giusti, Nesti, Cappelli
  10 11: Proietti, Rosati, Fiorucci, Ceccarelli, Sabatini, Paolini, Moroni, Bartolucci, Cecchini, Angeletti, Pierini, Carletti
  "12": Proietti, De Angelis, De Santis, Mancini, Ceccarelli, Di Marco, Paolucci, Carbonari, Fabrizi, Cecchetti, Luciani, Petrucci
  13 14: Di Marco, Di Carlo, D'Alessandro, Di Paolo, Di Francesco, D'Amico, Di Iorio, Iannone, Di Stefano, Mancini, Di Nardo, Colella
  "15": Esposito, Russo, Coppola, De Rosa, Sorrentino, Cirillo, Napolitano, Gargiulo, Ascione, Izzo, Amato, Borrelli
  16 17: Lorusso, Semeraro, Greco, De Santis, Perrone, Palmisano, Cassano, Loiacono, Quarta, Ranieri, Telesca, Colucci
  "18": Romeo, Morabito, Greco, Perri, Tripodi, Laganà, Mancuso, Procopio, Barbaro, Talarico, Macrì, Aiello
  "19": Messina, Lombardo, Caruso, Giuffrida, Catalano, Amato, Puglisi, Grasso, La Rosa, Pappalardo, Randazzo, Cusimano
  "20": Sanna, Piras, Pinna, Serra, Melis, Carta, Manca, Mura, Lai, Murgia, Porcu, Cossu
