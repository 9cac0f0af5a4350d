import { defineMailTemplate, fillTemplate, type Notice } from "@/lib/notifications";
import type { RegistrationFacts } from "../events";
import { mailSettingsOf } from "../services/find-services";

export const rejectionMail = defineMailTemplate({
  key: "rejection",
  group: "People",
  label: "Registration rejected",
  description: "Tells someone that their request was rejected, and why.",
  variables: {
    ACCOUNT_NAME: { description: "The name that they asked for", sample: "colleague" },
    SERVICE_NAME: { description: "The name of the identity service", sample: "passkeys" },
    REASON: {
      description: "The approver's reason, or a sentence that none was given",
      sample: "Please register with your work address.",
    },
  },
  subject: `Your request to \${ORGANISATION} was rejected`,
  body: `# Your request was rejected

An administrator has rejected the request for **\${ACCOUNT_NAME}** in the service **\${SERVICE_NAME}**.

\${REASON}

Nobody can sign in with what was registered. If you did not make this request, you need do nothing.
`,
});

/**
 * An unconfirmed address gets it too, since its owner may have missed the first mail and be waiting. It takes an
 * approver's decision, and tells no more than whoever registered would see at the login. Spam is deleted instead.
 */
export function rejectionNotices(
  { accountName, email, service }: RegistrationFacts["registration"],
  reason: string | null | undefined,
): Notice[] {
  if (!email) return [];
  const content = fillTemplate(rejectionMail, {
    ACCOUNT_NAME: accountName,
    SERVICE_NAME: service.name,
    REASON: reason ? `The reason: ${reason}` : "They gave no reason.",
  });
  return [{ purpose: "rejection", to: { addresses: [email] }, options: mailSettingsOf(service), content }];
}
