export { checkConnection } from "./check/check-connection";
export { checkPaths } from "./check/check-paths";
export {
  authenticateClient,
  loadExternalAnchors,
  requireNamedAuthorities,
} from "./clients/authenticate-client";
export { readTlsStatus } from "./read-status";
export { toKeyAndCert } from "./secure-context";
export type { ServerIdentity } from "./server/own-identity";
export { loadServerIdentity, servedIdentity } from "./server/server-identity";
