// Following a link to the page itself would drop the fragment, which may hold a ticket.
document.getElementById('retry')?.addEventListener('click', (event) => {
  event.preventDefault();
  location.reload();
});
