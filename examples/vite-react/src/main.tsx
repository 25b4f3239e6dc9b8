import { Mellon } from '@mellon/js';
import { MellonProvider } from '@mellon/js/react';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';

const created = Mellon.create({
  apiBaseUrl: import.meta.env.VITE_MELLON_URL,
  appId: import.meta.env.VITE_MELLON_APP_ID,
  publishableKey: import.meta.env.VITE_MELLON_PUBLISHABLE_KEY,
});

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    {created.ok ? (
      <MellonProvider client={created.value}>
        <App />
      </MellonProvider>
    ) : (
      <p role="alert">
        Set VITE_MELLON_URL, VITE_MELLON_APP_ID and VITE_MELLON_PUBLISHABLE_KEY: {created.error.message}
      </p>
    )}
  </StrictMode>,
);
