export { createHost, deleteHost, pinHostKey, updateHost } from "./change-hosts";
export {
  connectionOf,
  findHost,
  findPinnedHostsAt,
  listHosts,
  pinOf,
  requireHost,
  routeTo,
  targetFor,
  toHostView,
} from "./find-hosts";
export { hostDependents, hostPinned, passwordsOnHost } from "./host-users";
export { markHoldingKeys, requireNoKeysAt, trustsVariables } from "./key-guard";
export { isAnyRedirectedSince, requireNotRedirected } from "./redirect-guard";
export { testHost } from "./test-host";
