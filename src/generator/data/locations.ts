import { splitList } from '../words';

export interface City {
  name: string;
  region: string;
  country: string;
  capital: string;
  countryCode: string;
  postcode: string;
  timeZone: string;
  airport: string;
  latitude: number;
  longitude: number;
}

export const CITIES = splitList(`
  Portland;Oregon;United States;Washington;US;97205;America/Los_Angeles;PDX;45.52;-122.68
  Toronto;Ontario;Canada;Ottawa;CA;M5V 2T6;America/Toronto;YYZ;43.65;-79.38
  Manchester;England;United Kingdom;London;GB;M1 4BT;Europe/London;MAN;53.48;-2.24
  Melbourne;Victoria;Australia;Canberra;AU;3000;Australia/Melbourne;MEL;-37.81;144.96
  Dublin;Leinster;Ireland;Dublin;IE;D02 X285;Europe/Dublin;DUB;53.35;-6.26
  Munich;Bavaria;Germany;Berlin;DE;80331;Europe/Berlin;MUC;48.14;11.58
  Amsterdam;North Holland;Netherlands;Amsterdam;NL;1012 AB;Europe/Amsterdam;AMS;52.37;4.9
  Barcelona;Catalonia;Spain;Madrid;ES;08002;Europe/Madrid;BCN;41.39;2.17
  Osaka;Kansai;Japan;Tokyo;JP;530-0001;Asia/Tokyo;KIX;34.69;135.5
  Cape Town;Western Cape;South Africa;Pretoria;ZA;8001;Africa/Johannesburg;CPT;-33.92;18.42
  Lyon;Rhône;France;Paris;FR;69002;Europe/Paris;LYS;45.76;4.84`).map((line): City => {
  const [name, region, country, capital, countryCode, postcode, timeZone, airport, ...coordinates] =
    line.split(';');
  const [latitude, longitude] = coordinates.map(Number);
  return {
    name,
    region,
    country,
    capital,
    countryCode,
    postcode,
    timeZone,
    airport,
    latitude,
    longitude,
  };
});

export const STREETS = splitList(`
  Maple Avenue|Harbour Road|Station Street|Willow Lane|Market Square|Park Terrace|Mill Road
  Cedar Court|Bridge Street|Orchard Way|Hillside Drive|Church Lane|Kings Road`);
