// Configuration to copy. The browser tests run these very texts in nginx, Caddy and Apache.
import { FORWARDED_HEADERS, verifyPath } from "./forward-auth/addresses";
import type { ApplicationFields } from "./schema";

export interface Snippet {
  label: string;
  /** Where it goes. */
  hint: string;
  text: string;
}

/** Stands for wherever the application itself listens. */
export const UPSTREAM = "127.0.0.1:8080";

const headers = Object.values(FORWARDED_HEADERS);

function nginx(portal: string, { clientId }: ApplicationFields): string {
  const variable = (header: string): string => header.toLowerCase().replaceAll("-", "_");
  const tls = [
    "proxy_ssl_server_name on;",
    "proxy_ssl_verify on;",
    "proxy_ssl_verify_depth 3;",
    "proxy_ssl_trusted_certificate /etc/ssl/certs/ca-certificates.crt;",
  ];
  const toPortal = (name: string, redirects: boolean): string[] => [
    `location = /.keystead/${name} {`,
    "    internal;",
    `    proxy_pass ${portal}${verifyPath(clientId, redirects)};`,
    "    proxy_pass_request_body off;",
    '    proxy_set_header Content-Length "";',
    "    proxy_set_header X-Forwarded-Uri $request_uri;",
    "    proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;",
    ...(portal.startsWith("https:") ? tls.map((line) => `    ${line}`) : []),
    "}",
  ];
  return [
    "location / {",
    "    auth_request /.keystead/check;",
    "    error_page 401 403 = /.keystead/refused;",
    ...headers.map(
      (header) => `    auth_request_set $keystead_${variable(header)} $upstream_http_${variable(header)};`,
    ),
    ...headers.map((header) => `    proxy_set_header ${header} $keystead_${variable(header)};`),
    "    proxy_set_header Host $http_host;",
    `    proxy_pass http://${UPSTREAM};`,
    "}",
    ...toPortal("check", false),
    ...toPortal("refused", true),
  ].join("\n");
}

function caddy(portal: string, { clientId, url }: ApplicationFields): string {
  return `${new URL(url).origin} {
	route {
		request_header -Remote*
		forward_auth ${portal} {
			uri ${verifyPath(clientId, true)}
			header_up Host {upstream_hostport}
			copy_headers ${headers.join(" ")}
		}
		reverse_proxy ${UPSTREAM}
	}
}`;
}

function traefik(portal: string, { clientId }: ApplicationFields): string {
  return `http:
  middlewares:
    keystead-${clientId.replaceAll(".", "-")}:
      forwardAuth:
        address: "${portal}${verifyPath(clientId, true)}"
        authResponseHeadersRegex: "^Remote[-_]"`;
}

function settings(portal: string, application: ApplicationFields, secret: string): string {
  return [
    `Issuer:         ${portal}/oidc`,
    `Discovery:      ${portal}/oidc/.well-known/openid-configuration`,
    `Client ID:      ${application.clientId}`,
    `Client secret:  ${application.public ? "none" : secret}`,
    "Flow:           authorization code, with PKCE (S256)",
    "Scopes:         openid profile email",
    "Name claim:     preferred_username",
    "Roles claim:    roles, or groups",
  ].join("\n");
}

function apache(portal: string, application: ApplicationFields, secret: string): string {
  return [
    `OIDCProviderMetadataURL ${portal}/oidc/.well-known/openid-configuration`,
    `OIDCClientID ${application.clientId}`,
    application.public ? "OIDCProviderTokenEndpointAuth none" : `OIDCClientSecret ${secret}`,
    `OIDCRedirectURI ${application.redirectUris[0]}`,
    "OIDCCryptoPassphrase A_LONG_RANDOM_TEXT",
    'OIDCScope "openid profile email"',
    "OIDCPKCEMethod S256",
    "OIDCRemoteUserClaim preferred_username",
    "# Refreshes every four minutes, and so notices when access has ended.",
    "OIDCRefreshAccessTokenBeforeExpiry 60 logout_on_error",
    "<Location />",
    "    AuthType openid-connect",
    "    Require valid-user",
    "</Location>",
  ].join("\n");
}

export function snippetsFor(
  portal: string,
  application: ApplicationFields,
  secret = "THE_CLIENT_SECRET",
): Snippet[] {
  if (application.type === "oidc") {
    return [
      {
        label: "Any application",
        hint: "Its OpenID Connect settings.",
        text: settings(portal, application, secret),
      },
      {
        label: "Apache",
        hint: "For mod_auth_openidc, in the virtual host. Choose your own passphrase.",
        text: apache(portal, application, secret),
      },
    ];
  }
  const upstream = `Replace ${UPSTREAM}, and let only the proxy reach it.`;
  return [
    { label: "nginx", hint: `In its server block. ${upstream}`, text: nginx(portal, application) },
    { label: "Caddy", hint: `In the Caddyfile. ${upstream}`, text: caddy(portal, application) },
    { label: "Traefik", hint: "Add this middleware to its router.", text: traefik(portal, application) },
  ];
}
