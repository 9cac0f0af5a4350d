// Pure code that the pages use too.

export { SUBORDINATE, serverProfile } from "./profiles/built-in-profiles";
