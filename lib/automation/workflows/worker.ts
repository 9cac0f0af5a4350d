import { serveTasks } from "@/lib/core/workers/serve-tasks";
import { readCredentialStore } from "./jobs/credential-store";

export const tasks = { readCredentialStore };

export default serveTasks(tasks);
