export { connect, type Route, scanHostKey, type Target } from "./connect";
export { fingerprintOf, knownKeys, typeOf } from "./host-keys";
export { generateLoginKey, publicLineOf, readLoginKey } from "./login-keys";
export { type Machine, quote, runCommand, type Stream } from "./machine";
export { type Address, type ProxyServer, written } from "./open-socket";
export { exitCodeFor } from "./remote-machine";
export { openUnixWorkspace } from "./unix-workspace";
export { openWindowsWorkspace } from "./windows-workspace";
export { MAX_RETURNED_BYTES, type Work, type Workspace } from "./workspace";
