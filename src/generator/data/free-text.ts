import { splitList } from '../words';

/** Texts by the words of a scope, and the texts for any other scope. */
export type ScopedTexts = [byScope: Record<string, string>, fallback: string];

/** `%` is replaced by the entity's noun. */
export const GENERIC_DESCRIPTIONS = splitList(`
  This % was added in March and is reviewed every quarter.|Replaces last year's %, with a few small changes.
  The % that most people start with.|This % has been in regular use since early 2024.
  The regional team looks after this %.|A new % for this season, and already in demand.
  This % was updated after a round of feedback.`);

const DELIVERY = 'order|delivery|shipment|shipping|parcel|address';
const STAY = 'booking|reservation|guest|stay';
const CARE = 'patient|appointment|visit|clinic|prescription|medication';
const MONEY = 'invoice|payment|refund|expense|transaction|bill|quote|charge';

const DELIVERY_NOTES = `Leave with the neighbour at number 12.|Ring twice, as the bell is quiet.
  The gate code is 4417.|Please deliver after 2 pm.|Use the side entrance, by the bike racks.|Call ten minutes ahead.`;

export const NOTES: ScopedTexts = [
  {
    [DELIVERY]: DELIVERY_NOTES,
    [STAY]: `Arriving after 9 pm.|Celebrating an anniversary.|Needs a cot for a toddler.
      Asked for somewhere quiet.|One guest has a nut allergy.|May extend by a day.`,
    [CARE]: `Symptoms have eased since the last visit.|Review again in six weeks.|Blood results are normal.
      No side effects reported.|Prefers morning appointments.|Advised rest and plenty of fluids.`,
    [MONEY]: `Payable within 30 days.|Approved by % on Monday.|The receipt is attached.
      Second of three instalments.|Includes the agreed discount.|Charge to the marketing budget.`,
    'customer|contact|lead|client|candidate|deal': `Prefers email to calls.|Met at the spring trade fair.
      Referred by %.|Wants to talk again in September.|Comparing us with two others.|Away until the 22nd.`,
  },
  `Checked with % on Tuesday, and nothing has changed.|Waiting for % to confirm the date.
  Moved from last week.|Ask % before changing this.|Worth another look in July.|Agreed at the last meeting.`,
];

export const INSTRUCTIONS: ScopedTexts = [
  {
    [DELIVERY]: DELIVERY_NOTES,
    [CARE]:
      'Take once a day, with food.|Take at bedtime.|Use twice a day for a week.|Take when needed, at most every six hours.',
    'recipe|dish|meal': `Heat the oven to 200 °C.|Soften the onion in a little oil.|Stir in the spices and cook for a minute.
      Simmer for 20 minutes, stirring now and then.|Season to taste.|Rest for five minutes before serving.`,
  },
  `Read everything through before you start.|Allow about 20 minutes.|Save your work as you go.
  Bring a photo ID.|Ask % if anything is unclear.|Send it in by Friday at noon.`,
];

export const REASONS: ScopedTexts = [
  {
    'refund|return|order':
      'Arrived damaged|Wrong size|Ordered by mistake|Not as described|Delivered too late|Charged twice',
    'leave|absence|time off|vacation':
      'Family holiday|Medical appointment|Moving house|Conference|Wedding|Childcare',
    [CARE]: 'Annual check-up|Persistent cough|Follow-up visit|Vaccination|Knee pain|Test results',
    'ban|report|flag|moderation':
      'Spam|Off topic|Misleading content|Duplicate account|Offensive language',
  },
  'Plans changed|No longer needed|Entered twice|Details were missing|Over budget|Requested by the customer',
];

export const QUESTIONS = splitList(`
  How do I change my plan? Open Billing and choose another. It applies at once.
  Where can I find my receipts? Under Billing, and in the email that we send each month.
  Can I invite my team? Yes, from the Members page. Guests are free.
  What happens after the trial? You move to the free plan and keep your data.
  Is there a mobile app? Yes, for iOS and Android.
  How is my data stored? Encrypted, with a backup every night.
  Who do I contact for help? Write to support, and we will reply within a day.`);
