<script lang="ts">
  // What stands in for a part whose code could not be fetched.
</script>

<p class="fault not-loaded" role="alert">This part of the app did not load. Reload the page.</p>
