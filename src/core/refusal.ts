/** Bad input, turned away before anything changed. The message names the cause and the way out. */
export class Refusal extends Error {}
