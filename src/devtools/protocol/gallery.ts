/** The query parameter that holds the variant id of a gallery tile. */
export const TILE_PARAMETER = 'recoil-tile';
