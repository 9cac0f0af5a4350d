export { bundleDependents, createBundle, deleteBundle, updateBundle } from "./change-bundles";
export { findBundle, getBundle, listBundles } from "./find-bundles";
export { downloadHostFiles, releaseHostFiles } from "./host-files";
export { aliasOf, hostId, sidesOf } from "./plan";
