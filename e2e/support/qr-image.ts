const jsQR = globalThis.outsideJest.require('jsqr');

/** What a QR code says. Its RGBA pixels come as base64, since Playwright takes seconds over an array of numbers. */
export function readQrCode({ pixels, width, height }) {
  return jsQR(new Uint8ClampedArray(Buffer.from(pixels, 'base64')), width, height).data;
}
