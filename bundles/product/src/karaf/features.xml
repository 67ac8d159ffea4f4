<?xml version="1.0" encoding="UTF-8"?>
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="esscher-${project.version}">
  <feature name="esscher" version="${project.version}" description="The Esscher service and its plug-ins">
    <bundle>mvn:org.apache.commons/commons-math3/3.6.1</bundle>
    <bundle>mvn:org.apache.commons/commons-numbers-core/1.3</bundle>
    <bundle>mvn:org.apache.commons/commons-numbers-fraction/1.3</bundle>
    <bundle>mvn:org.apache.commons/commons-numbers-gamma/1.3</bundle>
    <bundle>mvn:org.apache.commons/commons-numbers-rootfinder/1.3</bundle>
    <bundle>mvn:org.apache.commons/commons-rng-client-api/1.7</bundle>
    <bundle>mvn:org.apache.commons/commons-rng-core/1.7</bundle>
    <bundle>mvn:org.apache.commons/commons-rng-sampling/1.7</bundle>
    <bundle>mvn:org.apache.commons/commons-rng-simple/1.7</bundle>
    <bundle>mvn:com.fasterxml.jackson.core/jackson-core/2.23.0</bundle>
    <bundle>mvn:de.siegmar/fastcsv/4.4.0</bundle>
    <bundle>mvn:org.esscher/esscher-api/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-ejml/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-jtransforms/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-numerics/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-kernel/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-osgi/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-subordinator-cts/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-subordinator-gig/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-pricer-quadrature/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-pricer-fft/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-calibrator-em/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-calibrator-double/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-risk-measures/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-optimizer-sqp/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-optimizer-nelder-mead/${project.version}</bundle>
    <bundle>mvn:org.esscher/esscher-io/${project.version}</bundle>
  </feature>
</features>
