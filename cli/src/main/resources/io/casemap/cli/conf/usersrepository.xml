<usersrepository name="LocalUsers">
  <algorithm>SHA-512</algorithm>
  <enableVirtualHosting>true</enableVirtualHosting>
</usersrepository>
