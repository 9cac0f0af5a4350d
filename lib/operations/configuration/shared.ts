// Pure code that the pages use too.

export { MAX_FILE_BYTES } from "./limits";
