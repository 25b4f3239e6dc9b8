interface ImportMetaEnv {
  readonly VITE_MELLON_URL: string;
  readonly VITE_MELLON_APP_ID: string;
  readonly VITE_MELLON_PUBLISHABLE_KEY: string;
}
