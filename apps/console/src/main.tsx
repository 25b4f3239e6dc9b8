import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter } from 'react-router';
import { ApiError, onSignedOut } from './api/client';
import { Screens } from './screens';
import { SessionGate, sessionKey } from './session/gate';
import { Themed } from './shell/theme';
import './style.css';

const queries = new QueryClient({
  defaultOptions: {
    queries: {
      retry: (failures, error) => failures < 1 && !(error instanceof ApiError && error.status < 500),
      // Otherwise a browser that is offline would show "Loading" for ever.
      networkMode: 'always',
    },
    mutations: { networkMode: 'always' },
  },
});
onSignedOut(() => void queries.invalidateQueries({ queryKey: sessionKey }, { cancelRefetch: false }));

createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <QueryClientProvider client={queries}>
      <Themed>
        {/* In a transition the old screen stays after a click, and takes what is typed for the new one. */}
        <BrowserRouter basename="/console" useTransitions={false}>
          <SessionGate>
            <Screens />
          </SessionGate>
        </BrowserRouter>
      </Themed>
    </QueryClientProvider>
  </StrictMode>,
);
