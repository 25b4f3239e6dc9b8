import { readFile } from 'node:fs/promises';
import { selfSignedCertificate } from './certificate.js';

export const kafkaVersion = '4.1.2';

export interface BrokerPorts {
  plain: number;
  /** Takes TLS with a client certificate, and SASL on top. */
  secure: number;
  controller: number;
}

export interface BrokerConfig {
  properties: Record<string, string>;
  /** What Mellon needs for the secure port. */
  secured: Record<string, string>;
}

const password = 'only-for-tests';

/** One node that is both broker and controller. One certificate, written to `folder`, serves it and its clients. */
export async function brokerConfig(host: string, ports: BrokerPorts, folder: string): Promise<BrokerConfig> {
  const { keyFile, certificateFile } = await selfSignedCertificate(folder);
  const onOneLine = async (file: string): Promise<string> =>
    (await readFile(file, 'utf8')).replaceAll('\n', ' ');
  const certificate = await onOneLine(certificateFile);

  return {
    properties: {
      'process.roles': 'broker,controller',
      'node.id': '1',
      'controller.quorum.voters': `1@127.0.0.1:${ports.controller}`,
      'controller.listener.names': 'CONTROLLER',
      listeners: `PLAINTEXT://${host}:${ports.plain},SECURE://${host}:${ports.secure},CONTROLLER://127.0.0.1:${ports.controller}`,
      'advertised.listeners': `PLAINTEXT://127.0.0.1:${ports.plain},SECURE://127.0.0.1:${ports.secure}`,
      'listener.security.protocol.map': 'PLAINTEXT:PLAINTEXT,SECURE:SASL_SSL,CONTROLLER:PLAINTEXT',
      'listener.name.secure.sasl.enabled.mechanisms': 'PLAIN',
      'listener.name.secure.plain.sasl.jaas.config': `org.apache.kafka.common.security.plain.PlainLoginModule required user_mellon="${password}";`,
      'listener.name.secure.ssl.client.auth': 'required',
      'ssl.keystore.type': 'PEM',
      'ssl.keystore.key': await onOneLine(keyFile),
      'ssl.keystore.certificate.chain': certificate,
      'ssl.truststore.type': 'PEM',
      'ssl.truststore.certificates': certificate,
      'auto.create.topics.enable': 'false',
      'offsets.topic.replication.factor': '1',
      'offsets.topic.num.partitions': '1',
      'group.initial.rebalance.delay.ms': '0',
    },
    secured: {
      KAFKA_BROKERS: `127.0.0.1:${ports.secure}`,
      KAFKA_TLS_CA_FILE: certificateFile,
      KAFKA_TLS_CERT_FILE: certificateFile,
      KAFKA_TLS_KEY_FILE: keyFile,
      KAFKA_SASL_MECHANISM: 'plain',
      KAFKA_SASL_USERNAME: 'mellon',
      KAFKA_SASL_PASSWORD: password,
    },
  };
}
