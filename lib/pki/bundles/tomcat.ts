import { type Draft, guide, type HostFacts, lines } from "./host-facts";

function attribute(text: string): string {
  return `"${text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"`;
}

export function tomcatFiles(facts: HostFacts): Draft[] {
  const { host, plan, storePassword, clientChain } = facts;
  const isMutual = plan.authentication === "mutual";
  const connector = lines(
    `<Connector port="${host.port}" protocol="org.apache.coyote.http11.Http11NioProtocol"`,
    '           SSLEnabled="true" scheme="https" secure="true">',
    `  <SSLHostConfig protocols="TLSv1.2+TLSv1.3"${isMutual ? "" : ">"}`,
    isMutual && [
      '                 certificateVerification="required"',
      '                 truststoreFile="conf/https-truststore.p12" truststoreType="PKCS12"',
      `                 truststorePassword=${attribute(storePassword)}>`,
    ],
    '    <Certificate certificateKeystoreFile="conf/https-keystore.p12" certificateKeystoreType="PKCS12"',
    `                 certificateKeystorePassword=${attribute(storePassword)} />`,
    "  </SSLHostConfig>",
    "</Connector>",
  );
  const steps = [
    "Copy conf/*.p12 into CATALINA_BASE/conf, readable by Tomcat's user alone.",
    "Paste connector.xml into the <Service> element of conf/server.xml. It is for Tomcat 8.5 and later.",
    "Restart Tomcat.",
  ];
  const clients =
    "Clients need a certificate from the CA in the truststore. Tomcat does not check revocation as set up here.";
  return [
    { path: "conf/https-keystore.p12", keyPair: facts.keyPair("server") },
    ...(isMutual ? [{ path: "conf/https-truststore.p12", trusted: clientChain.slice(0, 1) }] : []),
    { path: "connector.xml", text: connector, secret: true },
    guide(facts, "Tomcat", steps, [isMutual && clients]),
  ];
}
