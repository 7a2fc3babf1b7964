/** The project has no types to extract. The message says what is missing. */
export class TypesUnavailableError extends Error {}
