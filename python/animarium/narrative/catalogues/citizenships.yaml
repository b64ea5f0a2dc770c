# "Cittadinanza ..." in Italian, for the countries most often met. Others are named in brackets.
{AF: afghana, AL: albanese, AR: argentina, AT: austriaca, BA: bosniaca, BD: bangladese, BE: belga,
 BF: burkinabé, BG: bulgara, BO: boliviana, BR: brasiliana, BY: bielorussa, CH: svizzera,
 CI: ivoriana, CM: camerunese, CN: cinese, CO: colombiana, CU: cubana, CZ: ceca, DE: tedesca,
 DO: dominicana, DZ: algerina, EC: ecuadoriana, EG: egiziana, ER: eritrea, ES: spagnola,
 ET: etiope, FR: francese, GB: britannica, GE: georgiana, GH: ghanese, GM: gambiana, GN: guineana,
 GR: greca, HR: croata, HU: ungherese, IE: irlandese, IN: indiana, IQ: irachena, IR: iraniana,
 JP: giapponese, LK: srilankese, LT: lituana, MA: marocchina, MD: moldava, MK: macedone,
 ML: maliana, MX: messicana, NG: nigeriana, NL: olandese, PE: peruviana, PH: filippina,
 PK: pakistana, PL: polacca, PT: portoghese, RO: romena, RS: serba, RU: russa, SE: svedese,
 SI: slovena, SK: slovacca, SN: senegalese, SO: somala, SV: salvadoregna, SY: siriana,
 TH: thailandese, TN: tunisina, TR: turca, UA: ucraina, US: statunitense, VE: venezuelana,
 XK: kosovara}
