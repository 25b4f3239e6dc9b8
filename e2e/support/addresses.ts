/** Lets a test name the client's address. */
export const behindProxy = { MELLON_TRUSTED_PROXIES: '127.0.0.1' };

let last = 0;

/** Headers for an address that no other test of the file has. */
export const fromNewAddress = () => ({ 'x-forwarded-for': `2001:db8:${(++last).toString(16)}::1` });
