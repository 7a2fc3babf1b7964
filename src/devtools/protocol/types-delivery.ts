import type { TypesFile } from '../../schema';

/**
 * The id of the JSON element that the preset adds to the preview page. In a static build it holds
 * the types. In dev mode it signals that the types will arrive over the channel.
 */
export const TYPES_ELEMENT_ID = 'recoil-stage-types';

/** Preview to dev server, without a payload. */
export const TYPES_REQUEST_EVENT = 'recoil-stage/types-request';

/** Dev server to preview, with a `TypesDelivery` as JSON. Sent on request and after each change. */
export const TYPES_RESPONSE_EVENT = 'recoil-stage/types';

/**
 * With neither field, extraction is still running. `note` alone explains why there are no types.
 */
export interface TypesDelivery {
  types?: TypesFile;
  note?: string;
}
