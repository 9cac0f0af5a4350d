import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { toKeyAndCert } from "@/lib/pki/tls";
import { type Draft, guide, type HostFacts, lines } from "./host-facts";

export function nginxFiles(facts: HostFacts): Draft[] {
  const { host, plan, clientChain, clientAddresses } = facts;
  const isMutual = plan.authentication === "mutual";
  // nginx asks a responder only over plain HTTP.
  const asksOcsp = isMutual && clientAddresses.ocsp.startsWith("http://");
  const { key, cert } = toKeyAndCert(facts.keyPair("server"));
  const folder = `keystead/${host.name}-${host.port}`;
  const conf = lines(
    `listen ${host.port} ssl;`,
    `server_name ${host.name};`,
    `ssl_certificate ${folder}/fullchain.pem;`,
    `ssl_certificate_key ${folder}/key.pem;`,
    "ssl_protocols TLSv1.2 TLSv1.3;",
    isMutual && [
      "ssl_verify_client on;",
      `ssl_client_certificate ${folder}/client-ca.pem;`,
      `ssl_verify_depth ${clientChain.length};`,
    ],
    asksOcsp && ["ssl_ocsp leaf;", `ssl_ocsp_responder "${clientAddresses.ocsp}";`],
  );
  const steps = [
    "Copy the folder keystead beside nginx.conf, usually into /etc/nginx.",
    `In the site's server block, in place of its listen and server_name lines, write: include ${folder}/tls.conf;`,
    "Run: nginx -t && nginx -s reload",
  ];
  const notes = [
    isMutual &&
      "nginx lets in clients of any CA below the root in client-ca.pem. $ssl_client_i_dn tells them apart.",
    asksOcsp &&
      "It asks Keystead about each client (nginx 1.19 and later), and refuses them all while Keystead is down.",
    isMutual &&
      !asksOcsp &&
      "It does not check revocation: for that, KEYSTEAD_PKI_URL has to be a plain http:// address.",
  ];
  return [
    { path: `${folder}/fullchain.pem`, text: cert },
    { path: `${folder}/key.pem`, text: key, secret: true },
    ...(isMutual ? [{ path: `${folder}/client-ca.pem`, text: certificatesToPem(clientChain) }] : []),
    { path: `${folder}/tls.conf`, text: conf },
    guide(facts, "nginx", steps, notes),
  ];
}
