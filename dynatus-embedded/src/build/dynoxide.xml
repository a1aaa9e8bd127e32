<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches dynoxide with npm, which checks each package's integrity, and unpacks it among the classes. -->
<project name="dynoxide" default="all">

  <!-- The tested package is pinned as well. -->
  <property name="sha512.linux-x64"
            value="b011ea97127d00d90b96e1646117dde6bf18d00a457b0e0584eae5860440803e17cc4a053ae904a359ee053435fa34eda1fab09f83564369344e7e663538e052"/>

  <condition property="host.os" value="win32"><os family="windows"/></condition>
  <condition property="host.os" value="darwin" else="linux"><os family="mac"/></condition>
  <condition property="host.cpu" value="arm64" else="x64"><os arch="aarch64"/></condition>
  <condition property="npm" value="npm.cmd" else="npm"><os family="windows"/></condition>

  <target name="all">
    <loadresource property="wanted">
      <string value="${platforms}"/>
      <filterchain><replacestring from="host" to="${host.os}-${host.cpu}"/></filterchain>
    </loadresource>
    <antcall target="one"><param name="platform" value="linux-x64"/></antcall>
    <antcall target="one"><param name="platform" value="linux-arm64"/></antcall>
    <antcall target="one"><param name="platform" value="darwin-x64"/></antcall>
    <antcall target="one"><param name="platform" value="darwin-arm64"/></antcall>
    <antcall target="one"><param name="platform" value="win32-x64"/></antcall>
  </target>

  <target name="look">
    <property name="tarball" location="${work}/dynoxide-${platform}-${version}.tgz"/>
    <condition property="selected"><contains string="${wanted}" substring="${platform}"/></condition>
    <condition property="missing">
      <and><isset property="selected"/><not><available file="${tarball}"/></not></and>
    </condition>
  </target>

  <target name="download" if="missing">
    <mkdir dir="${work}"/>
    <exec executable="${npm}" dir="${work}" failonerror="true">
      <arg line="pack --loglevel=error --prefer-offline @dynoxide/${platform}@${version}"/>
    </exec>
  </target>

  <target name="one" depends="look,download" if="selected">
    <checksum file="${tarball}" algorithm="SHA-512" property="actual"/>
    <fail message="${tarball} does not have the pinned SHA-512. Delete it and build again.">
      <condition>
        <and>
          <equals arg1="${platform}" arg2="linux-x64"/>
          <not><equals arg1="${actual}" arg2="${sha512.linux-x64}"/></not>
        </and>
      </condition>
    </fail>
    <untar src="${tarball}" compression="gzip" dest="${out}/${platform}">
      <patternset includes="package/dynoxide,package/dynoxide.exe"/>
      <flattenmapper/>
    </untar>
  </target>
</project>
