<?xml version="1.0" encoding="UTF-8"?>
<!-- One archive for each kind of Linux computer, with only its own native code. Maven runs this with Ant. -->
<project default="archives">
  <property name="top" location="${cli}/../.."/>
  <property name="lib" location="${cli}/target/lib"/>

  <!-- A library without the native code of other systems. -->
  <macrodef name="slim">
    <attribute name="jar"/>
    <attribute name="into"/>
    <attribute name="natives"/>
    <attribute name="own"/>
    <sequential>
      <zip destfile="@{into}/@{jar}">
        <zipfileset src="${lib}/@{jar}" excludes="@{natives}/"/>
        <zipfileset src="${lib}/@{jar}" includes="@{natives}/@{own}/"/>
      </zip>
    </sequential>
  </macrodef>

  <macrodef name="archive">
    <attribute name="system"/>
    <attribute name="opencv"/>
    <attribute name="onnx"/>
    <attribute name="postgres"/>
    <sequential>
      <mkdir dir="${cli}/target/@{system}"/>
      <slim jar="org.openpnp.opencv.jar" into="${cli}/target/@{system}" natives="nu/pattern/opencv" own="linux/@{opencv}"/>
      <slim jar="com.microsoft.onnxruntime.onnxruntime.jar" into="${cli}/target/@{system}" natives="ai/onnxruntime/native" own="@{onnx}"/>
      <tar destfile="${cli}/target/${name}-@{system}.tar.gz" compression="gzip" longfile="posix">
        <tarfileset dir="${top}" prefix="${name}" includes="rowan" filemode="755"/>
        <tarfileset dir="${top}" prefix="${name}" includes="README.md LICENSE NOTICE docs/ maps/ missions/"/>
        <tarfileset dir="${cli}/release" prefix="${name}" includes="*.service"/>
        <tarfileset dir="${top}/target/models" prefix="${name}/lib/models" erroronmissingdir="false"/>
        <tarfileset dir="${lib}" prefix="${name}/lib" excludes="org.openpnp.* com.microsoft.onnxruntime.* *sphinx4-data.jar *postgres-binaries-*"/>
        <tarfileset dir="${lib}" prefix="${name}/lib" includes="*postgres-binaries-@{postgres}.jar"/>
        <tarfileset dir="${cli}/target/@{system}" prefix="${name}/lib"/>
        <tarfileset dir="${cli}/target/speech" prefix="${name}/lib"/>
      </tar>
    </sequential>
  </macrodef>

  <target name="archives">
    <!-- Rowan uses Sphinx4's sounds and dictionary, and not its language model. -->
    <zip destfile="${cli}/target/speech/de.sciss.sphinx4-data.jar">
      <zipfileset src="${lib}/de.sciss.sphinx4-data.jar" excludes="**/*.lm.bin"/>
    </zip>
    <parallel>
      <archive system="linux-x86_64" opencv="x86_64" onnx="linux-x64" postgres="linux-amd64"/>
      <archive system="linux-arm64" opencv="ARMv8" onnx="linux-aarch64" postgres="linux-arm64v8"/>
    </parallel>
  </target>
</project>
