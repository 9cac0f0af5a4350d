export { createHost } from "./create-host";
export { deleteHost } from "./delete-host";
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
export { pinHostKey } from "./pin-host-key";
export { isAnyRedirectedSince, requireNotRedirected } from "./redirect-guard";
export { testHost } from "./test-host";
export { updateHost } from "./update-host";
