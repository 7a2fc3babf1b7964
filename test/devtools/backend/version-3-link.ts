/** A frozen sample of a released format. Never edit it. */
export const VERSION_3_LINK =
  '3.tests-requests--clients.s4m7li.TYzBCsIwEER_Jew5UMGCkLt48-QPrGbRQEg0u1uR0n8320s7x5k3b4aJGqdaIBw9sKAQhBku55sb8J2GQl-2IleMqTwhSFNa_AZ8tAoaMWHW_j3tR2VqtplXu2c8jB7uNf6sjCSYMgS4Vsf6eLmVXnr-';
