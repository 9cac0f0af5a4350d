import type { IdentityMethod } from "../identity-method";
import { authenticateInDirectory, decoyDirectoryBind } from "./authenticate-in-directory";
import { copyTruststore } from "./copy-truststore";
import { requireSoundFilters } from "./directory";
import { requireAdministratorInDirectory } from "./require-administrator";
import { testDirectory } from "./test-directory";
import type { ldapTraits } from "./traits";

const connectionSetting = /^(ldap\.|secret$|trustedCertificates$)/;

export const ldapMethod: IdentityMethod<typeof ldapTraits> = {
  wording: { needed: "a directory account", changed: "A sign-in", isNamed: true },
  authentication: () => ({ amr: ["pwd"], factors: ["pwd"] }),
  obstacle: () => null,
  // Every member counts: one who is not linked yet will be at their first sign-in.
  whereEnrolled: () => ({}),
  trustedIssuerKeys: () => [],
  async prepare(db, ctx, { fields, secrets }, { ldap }) {
    if (ldap) requireSoundFilters(fields.ldap);
    if (ldap?.truststore === undefined) return { fields, secrets };
    const trustedCertificates = ldap.truststore && (await copyTruststore(db, ctx, ldap.truststore));
    return { fields, secrets: { ...secrets, trustedCertificates } };
  },
  grantsTrust: () => false,
  withdrawsTrust: () => false,
  keys: null,
  password: { checkedBy: "server", authenticate: authenticateInDirectory, decoy: decoyDirectoryBind },
  server: {
    address: ({ ldap }) => `${ldap.host}:${ldap.port}`,
    secretRecipient: ({ ldap }) => ldap.host,
    test: (_ctx, draft, account, findings) => testDirectory(draft, account, findings),
    riskOf: ({ changed }) => (changed.some((path) => connectionSetting.test(path)) ? "testable" : "none"),
    requireWorking: (_ctx, draft, identities) => requireAdministratorInDirectory(draft, identities),
  },
};
