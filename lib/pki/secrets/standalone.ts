// Code that needs no database, for the commands that run without a portal.

export { recipientWarnings } from "./recipient-warnings";
