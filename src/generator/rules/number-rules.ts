import { pickInteger } from '../seeded-random';
import { matchesScope, getTopLevelCount } from '../context';
import { createWordPattern, createSuffixPattern, createRuleFinder, type Rule } from '../words';
import { generateAge, DAY_NAME, TIMESTAMP_NAME, generateDurationSeconds, getYear } from './dates';
import { isExceptionalItem } from './status-flags';
import {
  selectByContext,
  createBoundedGenerator,
  createMoneyGenerator,
  createMagnitudeGenerator,
  createTestCountGenerator,
  generateTestTotal,
  generatePrice,
  generateAmount,
  createCountGenerator,
  generateEpochTime,
  createTotalGenerator,
  type NumberGenerator,
} from './number-generators';
import { generateCoordinate } from './locations';
import * as money from './money';

const LARGE_MONEY = 'balance|budget|revenue|income|profit|sale|spend|spent|goal|target|worth|cap';
export const MONEY_NAME = createSuffixPattern(
  'price|amount|cost|total|subtotal|balance|fee|salary|revenue|budget',
);

const PICTURE = 'image|photo|picture|thumbnail|cover';
const BODY = 'patient|user|person|profile|athlete|player';
const MARKET = 'stock|quote|ticker|candle|market|coin';
const generatePixels: NumberGenerator = ({ seed }) => pickInteger(seed, 8, 40) * 10;
const PLAYER = 'player|playback|audio|video|media';

/** The first rule whose pattern matches the name's words applies. */
const RULES: Rule<NumberGenerator>[] = [
  [
    /\b(unix|epoch)\b|\b(at|timestamp|date|(start|end|\w+ed) time) (ms|milli|millisecond|sec|second)$/,
    generateEpochTime,
  ],
  ['(border|stroke|line|outline) (width|size)|thickness', createBoundedGenerator(1, 4)],
  ['decimal( place)?|precision|fraction digit', () => 2],
  ['colou?r( index)?', createBoundedGenerator(0, 7)],
  ['(hourly|daily|nightly|day) rate|(price|cost|rate) per \\w+', generatePrice],
  ['(response|load|processing) time', createBoundedGenerator(40, 900)],
  ['(read|reading) time', createBoundedGenerator(3, 12)],
  [/^next( page)?$/, () => 2],
  [/^next offset$/, ({ run }) => Math.max(2, getTopLevelCount(run))],
  [/^year (of|in|at) |(experience|tenure|term)( year)?$/, createBoundedGenerator(2, 18)],
  ['(exp|expiry|expiration) year', (context) => getYear(context) + pickInteger(context.seed, 1, 5)],
  ['(discount|tax|vat|tip) (percent|percentage|pct)', ({ seed }) => pickInteger(seed, 1, 5) * 5],
  ['(spot|seat|place|ticket|slot) (left|remaining|available|taken)', createBoundedGenerator(1, 18)],
  ['gpa', createBoundedGenerator(2.4, 4, 2)],
  ['mileage|odometer', createMagnitudeGenerator(8000, 140_000)],
  ['gram', createMagnitudeGenerator(120, 4800)],
  ['(fuel|battery|charge) level|attendance', createBoundedGenerator(35, 98)],
  ['room (number|no)', ({ seed }) => pickInteger(seed, 1, 6) * 100 + pickInteger(seed, 1, 24)],
  [/^(child|infant|parcel)( count)?$/, createBoundedGenerator(1, 3)],
  ['deposit|premium|deductible|rent|(insured|market|deal) value', generateAmount],
  ['expire in|ttl', () => 3600],
  [
    'runtime',
    selectByContext('movie|film', createBoundedGenerator(88, 164), generateDurationSeconds),
  ],
  ['(change|growth) (percent|percentage|pct)', createBoundedGenerator(-6, 9, 2)],
  ['(interest|conversion|churn|error|tax|vat) rate', createBoundedGenerator(0.01, 0.08, 3)],
  ['(home|away) score', createBoundedGenerator(0, 4)],
  [
    'height( cm)?',
    selectByContext(
      PICTURE,
      () => 480,
      selectByContext(BODY, createBoundedGenerator(155, 192), generatePixels),
    ),
  ],
  [
    'weight( kg)?',
    selectByContext(BODY, createBoundedGenerator(52, 96, 1), createMagnitudeGenerator(1, 30, 1)),
  ],
  ['total (user|visitor|view|download|subscriber)', createCountGenerator(24_000, 90_000)],
  [
    'point',
    selectByContext(
      'task|card|issue|ticket|story',
      createBoundedGenerator(1, 8),
      createCountGenerator(20, 860),
    ),
  ],
  ['market cap', (context) => createMagnitudeGenerator(800, 90_000)(context) * 1e6],
  [/^(open|close)$/, selectByContext(MARKET, generatePrice, createCountGenerator(2, 86))],
  [
    /^high$/,
    selectByContext(
      MARKET,
      createMoneyGenerator((context) => money.generatePriceCents(context, 1.06)),
      createBoundedGenerator(19, 28),
    ),
  ],
  [
    /^low$/,
    selectByContext(
      MARKET,
      createMoneyGenerator((context) => money.generatePriceCents(context, 0.94)),
      createBoundedGenerator(8, 18),
    ),
  ],
  ['lat|latitude', (context) => generateCoordinate(context, 'latitude')],
  ['lng|lon|long|longitude', (context) => generateCoordinate(context, 'longitude')],
  [/^north$/, (context) => generateCoordinate(context, 'latitude', 300)],
  [/^south$/, (context) => generateCoordinate(context, 'latitude', -300)],
  [/^east$/, (context) => generateCoordinate(context, 'longitude', 300)],
  [/^west$/, (context) => generateCoordinate(context, 'longitude', -300)],
  [
    'ms|milli|millisecond|latency|timeout|delay|interval',
    (context) =>
      /duration|length/.test(context.words)
        ? generateDurationSeconds(context) * 1000
        : createBoundedGenerator(40, 900)(context),
  ],
  ['second|sec|duration', generateDurationSeconds],
  ['current time|elapsed', createBoundedGenerator(5, 90)],
  [
    'volume',
    selectByContext(
      PLAYER,
      createBoundedGenerator(0.5, 0.9, 1),
      createMagnitudeGenerator(2000, 48_000),
    ),
  ],
  [
    'minute|min|(prep|cook|wait) time',
    (context) => (context.words === 'min' ? 0 : pickInteger(context.seed, 1, 12) * 5),
  ],
  ['hour|day|night|week|estimate', createBoundedGenerator(1, 12)],
  ['year', (context) => getYear(context) + pickInteger(context.seed, -14, 0)],
  ['month', ({ index }) => (index % 12) + 1],
  ['start|offset|skip|scroll \\w+|(selected|active|current) (index|step|tab)', () => 0],
  ['end', createBoundedGenerator(10, 60)],
  [TIMESTAMP_NAME, generateEpochTime],
  [DAY_NAME, generateEpochTime],
  ['time', generateEpochTime],
  ['age', generateAge],
  [
    'rating|star',
    (context) =>
      (/\b(avg|average)\b/.test(context.words) ||
        !matchesScope(context.owner ?? context, createWordPattern('review'))
        ? createBoundedGenerator(3.2, 5, 1)
        : createBoundedGenerator(3, 5))(context),
  ],
  [
    'percent|percentage|pct|progress|score|humidity|battery|usage|cpu|memory|completion|popularity|precipitation|used',
    createBoundedGenerator(8, 98),
  ],
  ['heart rate|pulse|bpm', createBoundedGenerator(58, 128)],
  [
    'ratio|rate|opacity|probability|confidence|alpha|fraction',
    createBoundedGenerator(0.05, 0.95, 2),
  ],
  ['change|delta|growth|trend|diff', createBoundedGenerator(-8, 14, 1)],
  [
    'zoom',
    selectByContext(
      'map|viewport|view state|camera',
      () => 12,
      () => 1,
    ),
  ],
  ['scale|multiplier|factor|playback speed', () => 1],
  ['pitch|tilt|exit code', () => 0],
  [/^passed$/, createTestCountGenerator('passed')],
  [/^failed$/, createTestCountGenerator('failed')],
  [/^skipped$/, createTestCountGenerator('skipped')],
  ['page size|per page', ({ run }) => Math.max(20, getTopLevelCount(run))],
  ['limit|quota', ({ run }) => Math.max(100, getTopLevelCount(run))],
  [
    'total page|page count|page( number)?',
    (context) =>
      matchesScope(context, createWordPattern('book'))
        ? createBoundedGenerator(120, 640)(context)
        : 1,
  ],
  ['index|idx', ({ index }) => index],
  [/^position$/, selectByContext(PLAYER, createBoundedGenerator(5, 90), ({ index }) => index + 1)],
  [
    '^number|(build|run|order|invoice|issue|ticket) (number|no)',
    ({ itemIndex = 0 }) => 1041 + itemIndex,
  ],
  ['order|position|rank|step|sequence|seq|number|no', ({ index }) => index + 1],
  ['priority|level|severity|version|difficulty|depth|floor|tier', createBoundedGenerator(1, 3)],
  ['status( code)?|code', () => 200],
  ['port', createBoundedGenerator(3000, 8999)],
  [
    /\b(original|old|regular|compare at|was)\b.*\bprice$/,
    createMoneyGenerator((context) => money.generatePriceCents(context, 1.25)),
  ],
  [
    '(shipping|delivery|discount)( (cost|fee|price|amount|total))?',
    createMoneyGenerator((context) =>
      money.isInOrder(context) ? 0 : pickInteger(context.seed, 1, 5) * 500,
    ),
  ],
  ['(tax|vat)( (amount|total))?', createMoneyGenerator(money.generateTaxCents)],
  ['subtotal|sub total|net( amount)?', createMoneyGenerator(money.generateSubtotalCents)],
  [
    'total (price|cost|amount)|(grand|line|order) total',
    createMoneyGenerator(money.generateTotalCents),
  ],
  ['price|cost|fare|money', generatePrice],
  [
    'total (count|item|result|element|record|hit)',
    createTotalGenerator(createCountGenerator(3, 240)),
  ],
  [
    'total',
    createTotalGenerator(
      selectByContext(
        'test|spec|check',
        generateTestTotal,
        createMoneyGenerator(money.generateTotalCents),
      ),
    ),
  ],
  ['(fee|tip|saving)( amount)?', createMoneyGenerator(createBoundedGenerator(200, 2400))],
  ['salary', (context) => createMagnitudeGenerator(42, 140)(context) * 1000],
  [LARGE_MONEY, createMoneyGenerator((context) => pickInteger(context.seed, 2000, 48_000) * 100)],
  [
    'amount|payment|debit|credit',
    (context) =>
      (/price$/.test(context.owner?.words ?? '') ? generatePrice : generateAmount)(context),
  ],
  [
    'quantity|qty|guest|seat|bedroom|bathroom|bed|serving|adult|attempt|retry',
    (context) =>
      (context.run.size === 'long' ? createBoundedGenerator(1000, 9999) : money.generateQuantity)(
        context,
      ),
  ],
  [createWordPattern('unread|pending|new|badge|reaction|reply'), createCountGenerator(1, 9)],
  [
    'stock',
    (context) => (isExceptionalItem(context, 'stock') ? 0 : createCountGenerator(2, 86)(context)),
  ],
  ['population', (context) => createMagnitudeGenerator(400, 68_000)(context) * 1000],
  ['meter|metre|altitude|elevation', createMagnitudeGenerator(80, 2400)],
  [
    '(view|follower|download|visitor|play|subscriber|impression|user|visit)( count)?',
    createCountGenerator(120, 24_000),
  ],
  ['capacity', createCountGenerator(20, 86)],
  ['count|like|vote|comment|share|following', createCountGenerator(2, 86)],
  ['font size', createBoundedGenerator(12, 20)],
  ['byte|size', createMagnitudeGenerator(24_000, 4_800_000)],
  ['width', selectByContext(PICTURE, () => 640, generatePixels)],
  ['x|y|top|left|right|bottom', createBoundedGenerator(0, 480)],
  ['radius|padding|margin|gap', createBoundedGenerator(2, 16)],
  ['angle|rotation|heading|bearing|degree|hue', createBoundedGenerator(0, 359)],
  ['temperature|temp|celsius', createBoundedGenerator(12, 28, 1)],
  ['wind( speed)?', createBoundedGenerator(2, 28)],
  ['distance|km|kg|mile|speed|length', createMagnitudeGenerator(1, 90, 1)],
  ['calorie|kcal', createBoundedGenerator(180, 780)],
  [/^total /, createTotalGenerator(createCountGenerator(3, 240))],
  ['coverage|uptime|accuracy', createBoundedGenerator(72, 99)],
  ['max|maximum', () => 100],
];

export const findNumberGenerator = createRuleFinder(RULES);
