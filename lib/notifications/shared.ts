// Pure code that the pages use too.

export { addressListSchema, addressSchema, asciiDomain } from "./mail/addresses";
export { DEFAULT_CONNECTION } from "./mail/connections/default-name";
export { beginsWithTag } from "./mail/templates/format";
export { withLogoAt } from "./mail/templates/logo-part";
export { commonVariables, reference, substitute } from "./mail/templates/variables";
