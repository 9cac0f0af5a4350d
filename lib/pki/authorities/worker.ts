import { serveTasks } from "@/lib/core/workers/serve-tasks";
import * as files from "./files";
import { readOutsideCrl } from "./revocation/read-external-crl";

export const tasks = { ...files, readOutsideCrl };

export default serveTasks(tasks);
