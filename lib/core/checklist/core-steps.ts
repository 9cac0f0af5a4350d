import { readBranding } from "../branding/read-branding";
import type { Context } from "../context";
import { isLoopback } from "../is-loopback";
import type { ChecklistStep } from "./schema";

function hostNameStep({ config }: Context): ChecklistStep {
  const done = !isLoopback(config.url);
  return {
    code: "host_name",
    done,
    title: "Give the portal a real host name",
    detail: done
      ? `It runs at ${config.url}.`
      : `Only this machine can reach ${config.rpId}, and passkeys made here will not work under another name.`,
    action: "Read how",
    href: "/manual/running#a-real-host-name",
  };
}

async function organisationStep({ db }: Context): Promise<ChecklistStep> {
  const { name } = await readBranding(db.read);
  return {
    code: "organisation",
    done: name !== "",
    title: "Name your organisation",
    detail: name
      ? `Pages and mails say ${name}.`
      : "People will see its name, logo and colour when they sign in, and in mails.",
    action: "Add the name",
    href: "/branding",
  };
}

export async function coreSteps(ctx: Context): Promise<ChecklistStep[]> {
  return [hostNameStep(ctx), await organisationStep(ctx)];
}
