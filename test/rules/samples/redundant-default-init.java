//// sample: every kind of default
class Defaults {
    int count = 0; // so far //! note patch
    static long total = 0L; //! note patch
    double rate = 0.0; //! note patch
    boolean done = false; //! note patch
    char mark = '\0'; //! note patch
    byte small = (byte) 0; //! note patch
    String names[] = null, other = "a"; //! note patch
}
//// patched
    int count; // so far
//// sample: other values
class Values {
    int one = 1;
    double negative = -0.0;
    char digit = '0';
    String empty = "";
}
//// sample: boxes and named constants
class Values {
    static final int NONE = 0;
    Integer count = 0;
    Boolean done = false;
    int state = NONE;
}
//// sample: finals and locals
class Values {
    final String name = null;
    int sum() { int sum = 0; return sum; }
}
