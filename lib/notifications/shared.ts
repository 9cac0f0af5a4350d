// Pure code that the pages use too.

export { addressListSchema, addressSchema, asciiDomain } from "./mail/addresses";
export { DEFAULT_CONNECTION } from "./mail/connections/default-name";
export { inHouseStyle } from "./mail/templates/house-style";
export { reference, substitute } from "./mail/templates/variables";
