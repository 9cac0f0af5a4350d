// Code that needs no database, for the commands that run without a portal.

export { isAddress, splitAddresses } from "./mail/addresses";
export { composeMail, type Extras } from "./mail/compose-mail";
export { sendToServer } from "./mail/smtp";
export { textOfHtml } from "./mail/text-of-html";
