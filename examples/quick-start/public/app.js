const config = await (await fetch('/config.json')).json();
const { Mellon } = await import(`${config.apiBaseUrl}/sdk/mellon.js`);
const { value: mellon } = Mellon.create(config);

async function greeting(result) {
  if (!result.ok) return result.error.message;
  const response = await fetch('/api/greeting', {
    headers: { authorization: `Bearer ${result.value.sessionToken}` },
  });
  return response.text();
}

function onClick(id, ceremony) {
  const button = document.getElementById(id);
  const status = document.getElementById('status');
  button.disabled = false;
  button.onclick = async () => {
    status.textContent = '';
    status.textContent = await greeting(await ceremony());
  };
}

onClick('sign-up', () => mellon.signUp());
onClick('sign-in', () => mellon.signIn());
