export { createBundle } from "./create-bundle";
export { bundleDependents, deleteBundle } from "./delete-bundle";
export { findBundle, getBundle, listBundles } from "./find-bundles";
export { downloadHostFiles, releaseHostFiles } from "./host-files";
export { aliasOf, hostId, sidesOf } from "./plan";
export { updateBundle } from "./update-bundle";
