import { describe, expect, it } from '@jest/globals';
import { Webhook } from 'standardwebhooks';
import { verifyWebhook } from './verify-webhook.js';

const secret = `whsec_${Buffer.alloc(32, 1).toString('base64')}`;
const otherSecret = `whsec_${Buffer.alloc(32, 2).toString('base64')}`;
const body = '{"type":"user.created","data":{"external_user_id":"zoë"}}';

function signed(secrets = [secret], at = new Date()) {
  return {
    'Webhook-Id': 'id',
    'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
    'webhook-signature': secrets.map((each) => new Webhook(each).sign('id', at, body)).join(' '),
  };
}

describe('verifyWebhook', () => {
  it.each([
    ['text and plain headers', body, signed()],
    ['a buffer', Buffer.from(body), signed()],
    ["the Fetch API's forms", new TextEncoder().encode(body).buffer, new Headers(signed())],
    ['two signatures', body, signed([otherSecret, secret])],
  ])('takes %s', (_, raw, headers) => {
    expect(verifyWebhook(raw, headers, secret)).toEqual(JSON.parse(body));
  });

  it.each([
    ['invalid_signature', `${body} `, signed()],
    ['invalid_signature', body, signed([otherSecret])],
    ['invalid_signature', body, { ...signed(), 'webhook-timestamp': 'soon' }],
    ['stale_timestamp', body, signed([secret], new Date(Date.now() - 3_600_000))],
    ['missing_headers', body, { ...signed(), 'webhook-signature': undefined }],
  ])('refuses with %s', (code, raw, headers) => {
    expect(() => verifyWebhook(raw, headers, secret)).toThrow(expect.objectContaining({ code }));
  });

  it("names the caller's own mistakes", () => {
    expect(() => verifyWebhook(JSON.parse(body), signed(), secret)).toThrow('raw body');
    expect(() => verifyWebhook(body, signed(), undefined)).toThrow('whsec_');
  });
});
