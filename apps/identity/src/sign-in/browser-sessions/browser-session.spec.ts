import { expect, it } from '@jest/globals';
import { afterLogin, endingWithBrowser, newBrowserSession, withClientSession } from './browser-session.js';

const wiki = { clientId: 'wiki', sessionId: 'first', company: 'globex', outlivesBrowser: false };
const signedIn = withClientSession(afterLogin(newBrowserSession(), 'first'), wiki);

it('after a new login, gives no client its old session, and still ends that with the browser', () => {
  expect(afterLogin(signedIn, 'second')).toEqual({
    loginSessionId: 'second',
    byClient: {},
    companyByClient: {},
    endingWithIt: ['first'],
  });
});

it('lets go of a session once it has been given offline access', () => {
  expect(withClientSession(signedIn, { ...wiki, outlivesBrowser: true })).toEqual({
    loginSessionId: 'first',
    byClient: { wiki: 'first' },
    companyByClient: { wiki: 'globex' },
    endingWithIt: [],
  });
});

it('remembers the latest 100 sessions, each once', () => {
  const ids = Array.from({ length: 101 }, (_, index) => `session ${index}`);
  const browser = [...ids, 'session 100'].reduce((before, id) => endingWithBrowser(before, id), signedIn);
  expect(browser.endingWithIt).toEqual(ids.slice(1));
});
