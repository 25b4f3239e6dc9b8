import { auth0 } from './auth0.js';
import { clerk } from './clerk.js';
import { firebase } from './firebase.js';
import { keycloak } from './keycloak.js';
import type { Source } from './source.js';
import { supabase } from './supabase.js';

/** A file that none of these knows is read as Mellon's own rows, or as a spreadsheet. */
export const sources: Source[] = [auth0, clerk, firebase, keycloak, supabase];
