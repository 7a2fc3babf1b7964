import { splitList } from '../words';

// The list lengths are coprime, so a long list repeats no full name.
export const FIRST_NAMES = splitList(`
  Amara|Ben|Camila|Daniel|Elena|Farid|Grace|Hiro|Ingrid|Jonas|Keisha|Liam|Maya|Noah|Olivia|Priya
  Rafael|Sofia|Tomás|Uma|Victor|Wei|Yasmin|Zoe|Aaron|Chloé|Dmitri|Fatima|Hannah|Marcus|Nina`);
export const LAST_NAMES = splitList(`
  Okafor|Lindqvist|Reyes|Kim|Petrova|Haddad|Bennett|Tanaka|Larsen|Weber|Johnson|Murphy|Patel|Fischer
  Rossi|Nair|Costa|Novak|Silva|Chen|Dubois|Walker|Yilmaz|Morgan|Kowalski|Nguyen|Clarke|Mensah|Ortiz`);

export const LONG_NAMES = [
  ['Maximiliane-Theodora Wilhelmina', 'von Hohenberg-Александровская'],
  ['Александра Константиновна', 'Преображенская-Рождественская'],
  ['عبد الرحمن بن محمد', 'بن عبد العزيز الهاشمي القرشي'],
  ['Παναγιώτης-Χαράλαμπος', 'Παπαδημητρακόπουλος-Οικονόμου'],
  ['Venkatanarasimha Rajuvaripeta', 'सुब्रह्मण्यम कृष्णमूर्ति अय्यर'],
  ['María de los Ángeles Guadalupe', 'Fernández de Córdoba 勅使河原'],
];
