<?xml version="1.0"?>
<ruleset name="initialization" xmlns="http://pmd.sourceforge.net/ruleset/2.0.0">
  <description>PMD's rules about initialization, for the speed comparison.</description>
  <rule ref="category/java/errorprone.xml/ConstructorCallsOverridableMethod"/>
  <rule ref="category/java/errorprone.xml/AssignmentToNonFinalStatic"/>
  <rule ref="category/java/errorprone.xml/IdempotentOperations"/>
  <rule ref="category/java/errorprone.xml/MethodWithSameNameAsEnclosingClass"/>
  <rule ref="category/java/multithreading.xml/NonThreadSafeSingleton"/>
  <rule ref="category/java/multithreading.xml/DoubleCheckedLocking"/>
  <rule ref="category/java/bestpractices.xml/DoubleBraceInitialization"/>
</ruleset>
