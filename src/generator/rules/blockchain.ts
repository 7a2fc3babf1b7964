import { pickConsistent, type GenerationContext } from '../context';
import { deriveSeed, pickCharacters, pickInteger } from '../seeded-random';
import { createRuleFinder, toWords } from '../words';
import { generateTimestamp } from './dates';
import type { NumberGenerator } from './number-generators';
import type { TextGenerator } from './text-generators';

// Rules for types in which `detectChain` has found a blockchain. They take priority over the others.

const BECH32_ALPHABET = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l';
const BECH32_GENERATOR = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];
const HEX = '0123456789abcdef';
const TOKENS = ['atom', 'osmo', 'juno', 'stars', 'akt', 'tia', 'usdc'];

/** Appends the checksum of BIP 173, which apps verify when they decode an address. */
function encodeBech32(prefix: string, data: string): string {
  const codes = [...prefix].map((character) => character.charCodeAt(0));
  const groups = [
    ...codes.map((code) => code >> 5),
    0,
    ...codes.map((code) => code & 31),
    ...[...`${data}qqqqqq`].map((character) => BECH32_ALPHABET.indexOf(character)),
  ];
  const remainder = groups.reduce(
    (sum, group) =>
      BECH32_GENERATOR.reduce(
        (next, term, bit) => ((sum >> (25 + bit)) & 1 ? next ^ term : next),
        ((sum & 0x1ffffff) << 5) ^ group,
      ),
    1,
  );
  const checksum = [25, 20, 15, 10, 5, 0].map(
    (shift) => BECH32_ALPHABET[((remainder ^ 1) >> shift) & 31],
  );
  return `${prefix}1${data}${checksum.join('')}`;
}

const generateAddress: TextGenerator = ({ run, seed }) =>
  run.chain === 'cosmos'
    ? encodeBech32('cosmos', pickCharacters(seed, 32, BECH32_ALPHABET))
    : `0x${pickCharacters(seed, 40, HEX)}`;

const getDecimals = ({ run }: GenerationContext): number => (run.chain === 'cosmos' ? 6 : 18);

/** An integer in the token's smallest unit. A total is larger than any single amount. */
const generateAmount: TextGenerator = (context) => {
  const isTotal = /\b(total|supply|cap)\b/.test(context.words);
  const [min, max] = isTotal ? [100_000, 900_000] : [5, 9000];
  return pickInteger(context.seed, min, max) + '0'.repeat(getDecimals(context));
};

/** Within an object, a start precedes an end. */
const generateHeight: NumberGenerator = ({ owner, seed, words }) =>
  pickInteger(deriveSeed(owner?.seed ?? seed, 'height'), 8_000_000, 9_000_000) +
  (/\b(end|until|expir\w*)\b/.test(words) ? 100_000 : 0);

const pickToken: TextGenerator = (context) => pickConsistent(context, TOKENS, 'token');

const findTextRule = createRuleFinder<TextGenerator>([
  ['denom( or address)?|native', (context) => `u${pickToken(context)}`],
  ['symbol', (context) => pickToken(context).toUpperCase()],
  [
    '(tx|transaction|block|code) hash',
    ({ run, seed }) => (run.chain === 'evm' ? '0x' : '') + pickCharacters(seed, 64, HEX),
  ],
  ['(public|pub) ?key', ({ seed }) => `02${pickCharacters(seed, 64, HEX)}`],
  ['prefix', () => 'cosmos'],
  ['type url', () => '/cosmos.bank.v1beta1.MsgSend'],
  ['height|block number', (context) => String(generateHeight(context))],
  [/\b(unix|epoch)\b/, (context) => String(generateTimestamp(context))],
  [
    /\b(amount|balance|supply)\b(?!.*\b(denom|address|id|type)$)|\b(power|allowance|weight|stake|reward|deposit|cap|total|yes|no|abstain|(bonded|staked|locked) token( \w+ed)?)$/,
    generateAmount,
  ],
  [/\b(nft|all token)\b(?!.*\b(address|contract|uri|url|name)$)/, ({ index }) => String(index + 1)],
  [
    'address|addr|account|wallet|contract|module|hook|proxy|dao|subdao|admin|owner|creator|sender|recipient|receiver|delegate|(allow|deny|white|black)list|cw|' +
      '(spend|mint|vot|propos|stak|veto|reward|sign|approv|manag|issu|sell|buy|bidd|hold)er|(valid|deleg|oper|initi|instanti)ator',
    generateAddress,
  ],
]);

const findNumberRule = createRuleFinder<NumberGenerator>([
  ['height|block number', generateHeight],
  ['decimal|exponent', getDecimals],
  ['block per year', () => 5_256_000],
  ['supply', ({ seed }) => pickInteger(seed, 10, 900) * 1e6],
  ['(unbonding|unstaking|voting) (period|duration)( second)?', () => 14 * 86_400],
]);

/** A list of `tokens` holds token ids, and a `token` field a contract's address. */
function generateToken(context: GenerationContext): string {
  return context.owner ? generateAddress(context) : String(context.index + 1);
}

export function findChainTextGenerator(
  alias: string | undefined,
  context: GenerationContext,
): TextGenerator | undefined {
  if (!context.run.chain) return undefined;
  if (/^(addr|address)$/.test(toWords(alias ?? ''))) return generateAddress;
  const generator =
    findTextRule(context.words) ?? (/\btoken$/.test(context.words) ? generateToken : undefined);
  // An alias such as `Decimal` or `Binary` knows its encoding better than the field's name does.
  return alias && !/^u?int\d+$/i.test(alias) ? undefined : generator;
}

export const findChainNumberGenerator = (
  words: string,
  { run }: GenerationContext,
): NumberGenerator | undefined => run.chain && findNumberRule(words);

/** Returns the value of a `chainId` or `tokenId`, which are not ids of generated entities. */
export function findChainId(
  { run, words }: GenerationContext,
  entityIndex: number,
): string | undefined {
  if (!run.chain) return undefined;
  if (words.endsWith('chain id')) return run.chain === 'cosmos' ? 'cosmoshub-4' : '1';
  return words.endsWith('token id') ? String(entityIndex + 1) : undefined;
}
