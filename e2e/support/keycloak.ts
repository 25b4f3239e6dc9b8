/** Calls Keycloak's admin API at a path under `/admin/realms`. */
export async function administerKeycloak(keycloak, path, sent = undefined, method = 'POST') {
  const body = new URLSearchParams({ grant_type: 'password', client_id: 'admin-cli', ...keycloak.admin });
  const { access_token } = await (
    await fetch(`${keycloak.url}/realms/master/protocol/openid-connect/token`, { method: 'POST', body })
  ).json();
  const headers = { authorization: `Bearer ${access_token}`, 'content-type': 'application/json' };
  const answer = await fetch(`${keycloak.url}/admin/realms${path}`, {
    method,
    headers,
    body: typeof sent === 'string' ? sent : JSON.stringify(sent),
  });
  if (!answer.ok) throw new Error(await answer.text());
  return answer;
}
