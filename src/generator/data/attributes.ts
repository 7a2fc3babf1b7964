import { splitList } from '../words';

export const VEHICLES = splitList(
  'Toyota Corolla|Ford Transit|Volvo XC60|Honda Civic|Renault Kangoo|Kia Niro|Skoda Octavia',
);

/** Fields that are typed `string` but hold one of a few values. */
export const CHOICES: Record<string, string> = {
  difficulty: 'Easy|Medium|Hard',
  'interval|frequency|cadence|recurrence|billing (period|cycle)': 'monthly|yearly|weekly|quarterly',
  pronoun: 'she/her|he/him|they/them',
  'salutation|honorific': 'Ms|Mr|Dr|Mx',
  'middle name': 'Alex|Lee|Marie|James|Sam|Noor',
  'relation|relationship': 'Partner|Parent|Sibling|Friend',
  'specialty|speciality|speciali[sz]ation':
    'Cardiology|Dermatology|Surgery|Radiology|Nutrition|Dentistry',
  'major|discipline|field of study': 'Biology|Economics|History|Physics|Architecture|Law',
  'school|university|college':
    'Northgate College|Riverside Academy|Oakfield University|Kings Park School|Harbour Institute',
  grade: 'A|B+|B|A-|C+|B-',
  office: 'Toronto|Manchester|Melbourne|Dublin|Munich|Lyon',
  cuisine: 'Italian|Japanese|Mexican|Indian|Lebanese|Thai|French',
  'room type': 'Double|Twin|Single|Suite|Family room',
  'shelf|bin|aisle|bay': 'A-04|B-12|C-07|D-21|E-02|F-15',
  edition: 'First|Second|Revised|Paperback',
  fuel: 'Petrol|Diesel|Electric|Hybrid',
  material: 'Cotton|Oak|Steel|Leather|Glass|Wool',
  'source|referrer': 'Website|Referral|Newsletter|Search|Event|Partner',
  'resolution|outcome': 'Fixed|Duplicate|Answered|Postponed',
  'stage|phase': 'Planning|In progress|Review|Done',
  'tier|service level': 'Standard|Plus|Premium',
  visibility: 'public|private|team',
  'sort( by)?|order by': 'name|date|status',
  'sort (direction|order)': 'asc|desc',
  '(http|request) method': 'GET|POST|PUT|DELETE',
  '(status|state) label': 'Active|Pending|Completed',
  '(cta|button|action|link) (label|text|title)|cta':
    'Learn more|Get started|See details|Book now|Try it free',
  cause: 'Expired certificate|Power cut|Configuration error|Worn part|Supplier delay|Human error',
  'unit label': 'kg|g|ml|pcs',
};
