<#-- The form of each LIBRARIES.txt. -->
The libraries that this part of casemap depends on, each with the licences that its makers name.
All that are bundled are here, and a few that the build leaves out.
The folders beside this file hold the licence and notice files from the libraries' own jars.
The source of each is on Maven Central, under the name given here.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId}:${library.version}
<#if library.url??>
  ${library.url}
</#if>
<#if (library.organization.name)??>
  by ${library.organization.name}
</#if>
<#list library.licenses as license>
  licence: ${[license.name!, license.url!]?filter(part -> part?has_content)?join(", ")}
</#list>
</#list>
