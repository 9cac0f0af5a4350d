import { serveTasks } from "@/lib/core/workers/serve-tasks";
import * as files from "./files";
import { readExternalCrl } from "./revocation/read-external-crl";

export const tasks = { ...files, readExternalCrl };

export default serveTasks(tasks);
