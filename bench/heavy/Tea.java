// Encrypts with a secret key, releases a word of the result, and decrypts again.
// expect: holds
import dev.hyna.labels.*;
public class Tea {
    @Secret static int k0, k1, k2, k3;
    public static void main(String[] args) {
        int v0 = 12345, v1 = 678, sum = 0;
        int a = v0, b = v1;
        for (int i = 0; i < 32; i++) {
            sum += 0x9e3779b9;
            a += ((b << 4) + k0) ^ (b + sum) ^ ((b >>> 5) + k1);
            b += ((a << 4) + k2) ^ (a + sum) ^ ((a >>> 5) + k3);
        }
        System.out.println(Flow.declassify(a));
        for (int i = 0; i < 32; i++) {
            b -= ((a << 4) + k2) ^ (a + sum) ^ ((a >>> 5) + k3);
            a -= ((b << 4) + k0) ^ (b + sum) ^ ((b >>> 5) + k1);
            sum -= 0x9e3779b9;
        }
        System.out.println(a + b);
    }
}
