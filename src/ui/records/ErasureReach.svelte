<script lang="ts"></script>

<p>
  This cannot be undone. The records also leave the folder of automatic backups, and a restore leaves them
  out. Another computer asks about them when it restores a later backup from this one.
</p>
<p>
  <strong>Sinew cannot reach copies elsewhere:</strong> backups made by hand, earlier backup folders, exports, model
  files and reports. Nor can it clean the browser’s own files, where deleted data may linger.
</p>
