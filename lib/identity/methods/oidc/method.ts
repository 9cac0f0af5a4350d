import type { ServiceDraft } from "../../services/service-draft";
import type { IdentityMethod } from "../identity-method";
import { checkProvider } from "./check-provider";
import { oidcTraits } from "./traits";

const connectionSetting = /^(oidc\.(clientId|issuer)|secret)$/;

/** These settings change what the ID token must contain, and only a real sign-in brings one. */
function isUntestable({ changed, fields }: ServiceDraft): boolean {
  const changes = (path: string): boolean => changed.includes(`oidc.${path}`);
  return (
    (changes("recentSignIn") && fields.oidc.recentSignIn) ||
    (fields.groupRoles.enabled && (changes("groupsClaim") || changes("scopes")))
  );
}

export const oidcMethod: IdentityMethod<typeof oidcTraits> = {
  wording: { needed: "an account at the provider", changed: "A sign-in", isNamed: true },
  authentication: () => ({ amr: ["fed"], factors: ["fed"] }),
  obstacle: () => null,
  whereEnrolled: (_config, service) => ({ proofs: { some: { realm: oidcTraits.realm(service) } } }),
  trustedIssuerKeys: () => [],
  prepare: async (_db, _ctx, edited) => edited,
  grantsTrust: ({ changed }) => changed.includes("oidc.issuer"),
  withdrawsTrust: () => false,
  keys: null,
  password: null,
  server: {
    address: ({ oidc }) => oidc.issuer,
    secretRecipient: ({ oidc }) => oidc.issuer,
    test: (ctx, { fields, secrets }, _account, findings) =>
      checkProvider(ctx, fields.oidc, secrets, findings),
    riskOf(draft) {
      if (isUntestable(draft)) return "untestable";
      return draft.changed.some((path) => connectionSetting.test(path)) ? "testable" : "none";
    },
    requireWorking: (ctx, { fields, secrets }) => checkProvider(ctx, fields.oidc, secrets),
  },
};
